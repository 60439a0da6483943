add_outer_layer(teaching USES views)
embed(teaching plugin_files teaching/plugin/*.[ch] teaching/plugin/*.py)
