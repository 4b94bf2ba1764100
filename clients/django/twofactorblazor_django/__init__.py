"""Two-factor sign-in for a Django project that keeps its own login."""
