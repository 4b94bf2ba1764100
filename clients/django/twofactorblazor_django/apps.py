from importlib import import_module

from django.apps import AppConfig, apps


class TwoFactorConfig(AppConfig):
    name = "twofactorblazor_django"
    verbose_name = "Two-factor sign-in"

    def ready(self) -> None:
        # They import models, which cannot be done earlier.
        modules = ["checks", "receivers"]
        if apps.is_installed("allauth.account"):
            modules.append("allauth_support")

        for module in modules:
            import_module(f"{self.name}.{module}").connect()
