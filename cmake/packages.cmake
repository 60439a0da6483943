# What `cpack` makes: a .deb, and a tarball with the portable program.
set(CPACK_PACKAGE_CONTACT "The pagelab authors <pagelab@example.org>"
  CACHE STRING "The .deb's maintainer. The address is a placeholder: give your own")
set(CPACK_PACKAGE_DESCRIPTION "Counts page faults under many replacement policies, and compares them
with the offline optimum. It has labs, quizzes and interactive reports.")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "paging simulator for operating-systems courses")
set(CPACK_STRIP_FILES ON)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_SYSTEM_NAME linux-${CMAKE_SYSTEM_PROCESSOR})

# Each package has the common files, and those of its own component.
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/package_contents.cmake")
set(CPACK_BUILD_FOLDER "${PROJECT_BINARY_DIR}")

install(TARGETS portable RUNTIME COMPONENT TGZ EXCLUDE_FROM_ALL)
# The libraries that are linked in ask that their notices go with them.
foreach(library libarchive-dev libbz2-dev libcli11-dev libfmt-dev libmagic-dev libseccomp-dev
    libutf8proc-dev libyaml-cpp-dev libzstd-dev nettle-dev nlohmann-json3-dev)
  install(FILES /usr/share/doc/${library}/copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}/libraries"
    RENAME ${library} OPTIONAL COMPONENT TGZ EXCLUDE_FROM_ALL)
endforeach()

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, python3")  # For plug-ins.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS valgrind)  # For trace record.

# Debian asks for a copyright file and a changelog.
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
set(changelog "${PROJECT_BINARY_DIR}/changelog")
file(WRITE "${changelog}" "pagelab (${PROJECT_VERSION}) unstable; urgency=medium\n\n"
  "  * Release ${PROJECT_VERSION}.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")
execute_process(COMMAND gzip -9nf "${changelog}")
install(FILES "${changelog}.gz" TYPE DOC COMPONENT DEB EXCLUDE_FROM_ALL)
install(FILES LICENSE TYPE DOC RENAME copyright COMPONENT DEB EXCLUDE_FROM_ALL)
install(TARGETS pagelab RUNTIME COMPONENT DEB EXCLUDE_FROM_ALL)
include(CPack)
