add_layer(analysis USES kernel_sim workloads)
if(EMSCRIPTEN)
  # Here long double has 128 bits, and Clang 19 crashes as it folds Boost.Math's constants of that type.
  target_compile_definitions(analysis PRIVATE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
endif()
