from cli.conftest import dataset, in_scratch_folder, rows  # noqa: F401
