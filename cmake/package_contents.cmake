# cpack reads this once for each package.
set(CPACK_INSTALL_CMAKE_PROJECTS
  "${CPACK_BUILD_FOLDER};pagelab;Unspecified;/" "${CPACK_BUILD_FOLDER};pagelab;${CPACK_GENERATOR};/")
