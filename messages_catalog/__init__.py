"""What is said: field types, messages, table rows, statuses, reply codes and their texts."""
