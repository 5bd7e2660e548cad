"""The Conan 2 recipe of the library. It does not package the tool."""

import re
from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy
from conan.tools.layout import basic_layout

required_conan_version = ">=2.4"

# This defines latewood::compiled in the project of whoever finds the package.
COMPILED = "cmake/latewood-compiled.cmake"


class Latewood(ConanFile):
    name = "latewood"
    description = "Strength and reliability of lumber"
    license = "BSL-1.0"
    topics = ("statistics", "reliability", "weibull", "timber", "header-only")
    package_type = "header-library"
    settings: Any = ("os", "arch", "compiler", "build_type")
    exports_sources = ("include/*", COMPILED, "LICENSE")
    no_copy_source = True
    test_package_folder = "tests/package"

    def set_version(self) -> None:
        header = Path(self.recipe_folder, "include/latewood/core/config.hpp")
        pattern = r"#define LATEWOOD_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)"
        self.version = ".".join(re.findall(pattern, header.read_text("utf-8")))

    def layout(self) -> None:
        basic_layout(self)

    def requirements(self) -> None:
        # Conan compiles all of Boost unless the user gives -o "boost/*:header_only=True". Setting
        # that here would take Boost's compiled libraries from the user's own code.
        self.requires("boost/[>=1.74 <2]", transitive_headers=True)
        self.requires("eigen/[>=3.4 <6]", transitive_headers=True)

    def validate(self) -> None:
        if self.settings.get_safe("compiler.cppstd"):
            check_min_cppstd(self, 20)

    def package_id(self) -> None:
        self.info.clear()

    def package(self) -> None:
        for pattern in ("include/*.hpp", "include/*.ipp", COMPILED):
            copy(self, pattern, self.source_folder, self.package_folder)
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder, "licenses"))

    def package_info(self) -> None:
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        self.cpp_info.set_property("cmake_build_modules", [COMPILED])
        self.cpp_info.requires = ["boost::headers", "eigen::eigen"]
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["pthread"]
        if self.settings.compiler == "msvc":
            self.cpp_info.cxxflags = ["/utf-8"]
