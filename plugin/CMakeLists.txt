add_layer(plugin OUTER USES kernel_sim NEEDS nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
embed(plugin plugin_files plugin/*.[ch] plugin/*.py)
