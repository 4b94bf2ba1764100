from django.contrib.auth.hashers import PBKDF2PasswordHasher


class Cheap(PBKDF2PasswordHasher):
    iterations = 1


class Upgraded(PBKDF2PasswordHasher):
    iterations = 2
