find_package(Catch2 REQUIRED)
include(Catch)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "*.cpp")
list(FILTER sources EXCLUDE REGEX "/fuzz/[^/]*$")
add_executable(pagelab_tests ${sources})
compile_by_folder(pagelab_tests ${sources})
target_include_directories(pagelab_tests PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(pagelab_tests PRIVATE cli Catch2::Catch2WithMain)
target_compile_definitions(pagelab_tests PRIVATE
  SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" PROGRAM_FOLDER="$<TARGET_FILE_DIR:pagelab>")
target_compile_options(pagelab_tests PRIVATE -O0)  # Compiling them takes longer than running them.
target_precompile_headers(pagelab_tests PRIVATE ${usual_headers} <nlohmann/json.hpp> catch.hpp)
add_dependencies(pagelab_tests pagelab)

# The long tests start first, so that no core waits for one at the end.
set(properties TIMEOUT 1800 SKIP_REGULAR_EXPRESSION "This.test.is.skipped")
catch_discover_tests(pagelab_tests TEST_SPEC [long] PROPERTIES ${properties} COST 1000)
catch_discover_tests(pagelab_tests TEST_SPEC ~[long] PROPERTIES ${properties})
