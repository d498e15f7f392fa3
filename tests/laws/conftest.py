def pytest_configure(config):
    # The modules from which we borrow SciPy's checks use these, and unknown markers are errors.
    for name in ("thread_unsafe", "timeout", "xfail_on_32bit", "xslow"):
        config.addinivalue_line("markers", f"{name}: one of SciPy's")
