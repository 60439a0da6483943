add_layer(lab OUTER USES analysis nlohmann_json::nlohmann_json NEEDS lib::yaml)
embed(lab own_labs scenarios/*.yaml)
embed(lab courses scenarios/courses/*.yaml)
