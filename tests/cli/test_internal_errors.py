"""Failures of libyang that no input is known to cause, which a preloaded library stands in for."""
import subprocess
import unittest

from support import SANITIZED, Case, module


@unittest.skipIf(SANITIZED, "the library of a sanitizer must be loaded first")
class InternalErrors(Case):
    def errors_with(self, replacement):
        self.write("fault.cpp", f'#include <csignal>\nextern "C" {replacement}\n')
        subprocess.run(["g++", "-shared", "-fPIC", "-o", "fault.so", "fault.cpp"], cwd=self.folder, check=True)
        self.write("m.yang", module("m"))
        return self.assert_fails(2, "[internal-error]", "validate", "m.yang", env={"LD_PRELOAD": "./fault.so"})

    def test_a_context_that_cannot_be_made_fails_the_job(self):
        # 6 is LY_EINT.
        self.assertIn("libyang cannot create a context", self.errors_with("int ly_ctx_new() { return 6; }"))

    def test_a_crash_names_the_module_that_was_being_compiled(self):
        errors = self.errors_with("int ly_ctx_compile() { return std::raise(SIGSEGV); }")
        self.assertIn("libyang crashed while compiling m ", errors)
