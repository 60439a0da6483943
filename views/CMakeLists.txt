add_layer(views OUTER USES lab)
embed(views report_files web/report/* web/views/*.css)
embed(views view_modules web/views/*.js)
