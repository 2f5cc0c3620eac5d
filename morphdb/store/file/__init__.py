"""The file on disk: opening it, locks, forks, caches, atomic writes and migrating."""
