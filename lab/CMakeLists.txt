add_outer_layer(lab USES analysis nlohmann_json::nlohmann_json NEEDS yaml-cpp::yaml-cpp)
embed(lab labs scenarios/*.yaml scenarios/courses/*.yaml)
