# What `cmake --install` and CPack deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/fairk)

foreach(part fast proofs reference io app)
  if(TARGET fairk_${part})
    set_target_properties(fairk_${part} PROPERTIES EXPORT_NAME ${part})
    install(TARGETS fairk_${part} EXPORT fairk-${part}
      INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(EXPORT fairk-${part} NAMESPACE fairk:: DESTINATION ${config_dir})
    install(DIRECTORY ${part}/include/ TYPE INCLUDE)
  endif()
endforeach()
if(TARGET fairk_fuzz)
  # Headers named fuzz/... must not stand at the top of the system's include folder.
  set(fuzz_headers ${CMAKE_INSTALL_INCLUDEDIR}/fairk/testing)
  set_target_properties(fairk_fuzz PROPERTIES EXPORT_NAME fuzz)
  install(TARGETS fairk_fuzz EXPORT fairk-fuzz INCLUDES DESTINATION ${fuzz_headers})
  install(EXPORT fairk-fuzz NAMESPACE fairk:: DESTINATION ${config_dir})
  install(DIRECTORY fuzz/include/fairk TYPE INCLUDE)
  install(DIRECTORY fuzz/include/fuzz DESTINATION ${fuzz_headers})
endif()
write_basic_package_version_file(fairk-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/fairk-config.cmake cmake/fairk-exact-dependencies.cmake
  cmake/fairk-testing-target.cmake ${PROJECT_BINARY_DIR}/fairk-config-version.cmake DESTINATION ${config_dir})
install(FILES README.md NOTICE TYPE DOC)
install(FILES NOTICE TYPE DOC RENAME copyright) # Where Debian looks for it.
install(DIRECTORY docs TYPE DOC PATTERN __pycache__ EXCLUDE)
if(FAIRK_COMMAND)
  install(TARGETS fairk fairk-verify)
  # Debian wants the page compressed. With -n it has no time stamp, so a package can be reproduced.
  set(page ${PROJECT_BINARY_DIR}/fairk.1)
  install(CODE "execute_process(COMMAND gzip -9nkf [[${page}]] COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME fairk-verify.1.gz)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The fairk maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Chooses k centres so that every point has one within its own radius, with a proved lower bound.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libboost-dev, libgmp-dev, libglpk-dev, libfmt-dev, libgmock-dev, librapidcheck-dev")
set(CPACK_STRIP_FILES ON)
if(FAIRK_NATIVE)
  # It may not run on another processor, so its name says so.
  set(CPACK_DEBIAN_PACKAGE_RELEASE native)
endif()
include(CPack)
