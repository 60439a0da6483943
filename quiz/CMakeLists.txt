add_layer(quiz OUTER USES views)
