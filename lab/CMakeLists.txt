add_outer_layer(lab USES analysis nlohmann_json::nlohmann_json NEEDS lib::yaml)
embed(lab labs scenarios/*.yaml scenarios/courses/*.yaml)
