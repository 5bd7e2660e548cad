# A Conan profile that needs no remote: Boost and Eigen are those of Debian 12.
include(default)

[settings]
compiler.cppstd=20
build_type=Debug

[platform_requires]
boost/1.74.0
eigen/3.4.0

[conf]
tools.build:cxxflags=["-isystem/usr/include/eigen3"]
