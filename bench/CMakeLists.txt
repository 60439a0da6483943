find_package(benchmark REQUIRED)

add_executable(pagelab_bench kernel_sim/handler_bench.cpp workloads/reader_bench.cpp)
target_include_directories(pagelab_bench PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(pagelab_bench PRIVATE analysis benchmark::benchmark_main)

add_executable(student_lru student_lru.cpp)

add_executable(false_failures false_failures.cpp)
target_link_libraries(false_failures PRIVATE grading)
