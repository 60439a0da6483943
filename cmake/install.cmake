# What `cmake --install` and `cpack` deliver. The program writes its own manual page, completion
# and schema, so they cannot fall behind it.
include(GNUInstallDirs)

function(install_shown topic file folder)
  add_custom_command(
    OUTPUT "${file}" COMMAND pagelab show ${topic} -o "${file}" DEPENDS pagelab VERBATIM)
  add_custom_target(shown_${topic} ALL DEPENDS "${file}")
  install(FILES "${PROJECT_BINARY_DIR}/${file}" DESTINATION "${folder}")
endfunction()

install(TARGETS pagelab)
install(FILES teaching/plugin/pagelab_policy.h TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install_shown(manual pagelab.1.gz "${CMAKE_INSTALL_MANDIR}/man1")
install_shown(completion pagelab.bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install_shown(schema scenario.schema.json "${CMAKE_INSTALL_DATADIR}/pagelab")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The pagelab project")
set(CPACK_PACKAGE_DESCRIPTION "Counts page faults under many replacement policies, and compares them
with the offline optimum. It has labs, quizzes and interactive reports.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS g++)  # For plug-ins.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS valgrind)  # For trace record.
include(CPack)
