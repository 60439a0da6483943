add_outer_layer(views USES lab)
embed(views report_files web/report/*.html web/report/*.css web/report/*.js)
