"""The adapter with REST framework, allauth and Channels."""
