"""Conan's test package: builds and runs the consumer in both modes against the packaged library."""

from pathlib import Path

from conan import ConanFile
from conan.tools.build import can_run
from conan.tools.cmake import CMake, cmake_layout


class Consumer(ConanFile):
    settings = ("os", "arch", "compiler", "build_type")
    generators = ("CMakeDeps", "CMakeToolchain")

    def requirements(self) -> None:
        self.requires(self.tested_reference_str)

    def layout(self) -> None:
        cmake_layout(self)

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()
        cmake.build(target="compiled_consumer")

    def test(self) -> None:
        if can_run(self):
            for name in ("consumer", "compiled_consumer"):
                program = Path(self.build_folder, self.cpp.build.bindir, name)
                self.run(f'"{program}"', env="conanrun")
