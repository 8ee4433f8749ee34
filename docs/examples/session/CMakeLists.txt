cmake_minimum_required(VERSION 3.20)
project(check-unsaved LANGUAGES CXX)

find_package(AgOpt 0.1 REQUIRED COMPONENTS Frontend)

add_executable(check-unsaved CheckUnsaved.cpp)
target_link_libraries(check-unsaved PRIVATE AgOpt::Frontend)
