"""One handler for each message. A handler judges, and hands back the reply with the work that would make it true."""
