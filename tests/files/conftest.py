import pytest


@pytest.fixture
def save(tmp_path):
    """Put text or bytes in a file, exactly as given."""

    def save(content, name="data.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save
