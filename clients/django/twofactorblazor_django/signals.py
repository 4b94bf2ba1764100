from django.dispatch import Signal

#: A verdict has given the session a new key. With ``request``, ``user``, ``old_key`` and ``new_key``.
session_key_changed = Signal()

#: A held session passes again, and its data is back in view. With ``request``, ``session`` and ``user``.
session_released = Signal()
