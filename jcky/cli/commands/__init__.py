"""The click commands. `jcky NAME` runs `NAME_command`, and `cli.COMMANDS` says where it is."""
