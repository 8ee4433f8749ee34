cmake_minimum_required(VERSION 3.20)
project(released LANGUAGES CXX)

find_package(AgOpt 0.1 REQUIRED COMPONENTS Frontend)
add_compile_options(-Wall -Wextra -Werror)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

add_executable(user User.cpp)
target_link_libraries(user PRIVATE AgOpt::Frontend)
add_library(namesakes MODULE Namesakes.cpp)
target_link_libraries(namesakes PRIVATE AgOpt::Plugin)
