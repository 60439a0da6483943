add_layer(cli OUTER USES grading NEEDS CLI11::CLI11)
target_compile_definitions(cli PRIVATE PAGELAB_VERSION="${PROJECT_VERSION}")

add_executable(pagelab main.cpp)
target_link_libraries(pagelab PRIVATE cli)
