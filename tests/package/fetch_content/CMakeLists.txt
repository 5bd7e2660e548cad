# A user's project that fetches latewood from git.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(latewood GIT_REPOSITORY ${LATEWOOD_URL} GIT_TAG ${LATEWOOD_COMMIT})
FetchContent_MakeAvailable(latewood)

add_executable(consumer ../consumer.cpp)
target_link_libraries(consumer PRIVATE latewood::latewood)

add_executable(compiled_consumer EXCLUDE_FROM_ALL ../consumer.cpp)
target_link_libraries(compiled_consumer PRIVATE latewood::compiled)
