rastrum_add_core_tests(scanline watertight depth stencil)
