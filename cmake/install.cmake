# What `cmake --install` and the packages deliver. The program writes its own manual page, completion
# and schema, so they cannot fall behind it.
include(GNUInstallDirs)

# Any further arguments are a command that finishes the file.
function(install_shown topic file folder)
  string(REGEX REPLACE "\\.gz$" "" plain "${file}")
  add_custom_command(
    OUTPUT "${file}" COMMAND rm -f "${plain}" COMMAND pagelab show ${topic} -o "${plain}" ${ARGN}
    DEPENDS pagelab VERBATIM)
  add_custom_target(shown_${topic} ALL DEPENDS "${file}")
  install(FILES "${PROJECT_BINARY_DIR}/${file}" DESTINATION "${folder}")
endfunction()

install(TARGETS pagelab COMPONENT program)
install(FILES plugin/pagelab_policy.h TYPE INCLUDE)
install(FILES README.md CHANGELOG.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples TYPE DOC USE_SOURCE_PERMISSIONS)
install_shown(manual pagelab.1.gz "${CMAKE_INSTALL_MANDIR}/man1" COMMAND gzip -9nf pagelab.1)
install_shown(completion pagelab.bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install_shown(schema scenario.schema.json "${CMAKE_INSTALL_DATADIR}/pagelab")
