"""Where the adapter listens to Django."""
from django.contrib import auth
from django.core.signals import setting_changed
from django.db.models.signals import pre_save

from . import backends, password_versions, sign_ins
from .adapter import adapters


def connect() -> None:
    auth.user_logged_in.connect(sign_ins.on_login)
    pre_save.connect(password_versions.note_rehash, sender=auth.get_user_model())
    setting_changed.connect(adapters.forget)
    backends.keep_sole_backend_the_default()
