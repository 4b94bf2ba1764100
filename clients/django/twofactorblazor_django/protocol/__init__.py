"""The client's side of ``docs/second-step-protocol.md``. Nothing in here knows Django."""
