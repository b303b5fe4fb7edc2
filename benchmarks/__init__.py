"""Speed and memory. Run `make bench`; docs/performance.md explains the method."""
