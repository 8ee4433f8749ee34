# What 'cmake --install' and CPack put in place. docs/embedding.md describes it.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/AgOpt)

# These headers are a promise, so add none lightly. Each includes only others of them.
install(DIRECTORY include/ag TYPE INCLUDE)

# Appends to the variable <list> the library <target>, and all of ours that it links.
function(ag_collect_libraries list target)
  if(target MATCHES "^Ag" AND NOT target IN_LIST ${list})
    list(APPEND ${list} ${target})
    get_target_property(linked ${target} LINK_LIBRARIES)
    foreach(next IN LISTS linked)
      ag_collect_libraries(${list} ${next})
    endforeach()
    set(${list} ${${list}} PARENT_SCOPE)
  endif()
endfunction()

ag_collect_libraries(core_libraries AgPass)
ag_collect_libraries(frontend_libraries AgTooling)
list(REMOVE_ITEM frontend_libraries ${core_libraries})

# Three export files, so that a project loads only those whose dependencies it has.
install(TARGETS ag-opt EXPORT AgOptProgram)
install(TARGETS ag-lsp)
install(DIRECTORY editors DESTINATION ${CMAKE_INSTALL_DATADIR}/ag-opt PATTERN node_modules EXCLUDE)
install(TARGETS ${core_libraries} EXPORT AgOptCore DESTINATION ${CMAKE_INSTALL_LIBDIR}/ag-opt)
install(TARGETS ${frontend_libraries} EXPORT AgOptFrontend DESTINATION ${CMAKE_INSTALL_LIBDIR}/ag-opt)
install(EXPORT AgOptProgram NAMESPACE AgOpt:: DESTINATION ${package_dir})
install(EXPORT AgOptCore NAMESPACE AgOptPrivate:: DESTINATION ${package_dir})
install(EXPORT AgOptFrontend NAMESPACE AgOptPrivate:: DESTINATION ${package_dir})

cmake_path(GET ANTLR4_LIBRARY PARENT_PATH ANTLR4_LIBRARY_DIR)
set(AG_SCHEMA_DIR ${CMAKE_INSTALL_DATADIR}/ag-opt/schemas)
configure_package_config_file(cmake/AgOptConfig.cmake.in package/AgOptConfig.cmake
  INSTALL_DESTINATION ${package_dir} PATH_VARS CMAKE_INSTALL_INCLUDEDIR AG_SCHEMA_DIR)
# What was written against one release keeps working with every later one.
write_basic_package_version_file(package/AgOptConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  cmake/AgCheckGrammar.cmake
  ${PROJECT_BINARY_DIR}/package/AgOptConfig.cmake
  ${PROJECT_BINARY_DIR}/package/AgOptConfigVersion.cmake
  DESTINATION ${package_dir})

if(TARGET ag-runner)
  install(FILES ${PROJECT_BINARY_DIR}/${AG_RUNNER} DESTINATION ${CMAKE_INSTALL_DATADIR}/ag-opt)
endif()
install(DIRECTORY docs/schemas/ DESTINATION ${AG_SCHEMA_DIR})
install(DIRECTORY docs/ TYPE DOC PATTERN build EXCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES ${PROJECT_BINARY_DIR}/tools/ag-opt.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

find_program(AG_DPKG dpkg)
if(AG_DPKG)
  set(CPACK_GENERATOR DEB)
else()
  set(CPACK_GENERATOR TGZ)
endif()
set(CPACK_PACKAGE_CONTACT "The ag-opt authors")
set(CPACK_PACKAGE_DESCRIPTION "ag-opt proves that no tree has an attribute that depends on itself,
or shows a small tree that does. The package also has its language server, its C++ library,
a CMake package and JSON schemas.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "default-jre-headless, graphviz, llvm-${LLVM_VERSION_MAJOR}-dev, libzstd-dev, zlib1g-dev, libantlr4-runtime-dev")
include(CPack)
