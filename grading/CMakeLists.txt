add_layer(grading OUTER USES plugin quiz)
