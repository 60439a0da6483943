# The engine as WebAssembly: once for a page's worker, and once for Node. scripts/web builds this.
add_layer(web OUTER USES cli)
if(NOT EMSCRIPTEN)
  return()  # The library alone is built with the tests, so that the linters see it.
endif()

foreach(place page node)
  add_executable(engine_${place} ${PROJECT_SOURCE_DIR}/cli/main.cpp)
  set_target_properties(engine_${place} PROPERTIES SUFFIX .mjs)
  target_link_libraries(engine_${place} PRIVATE web)
  target_link_options(engine_${place} PRIVATE
    -O1 -sMODULARIZE -sINVOKE_RUN=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=4MB
    -sWASM_BIGINT -sDYNAMIC_EXECUTION=0 -sASSERTIONS=0 -Wl,--strip-all)
endforeach()
target_link_options(engine_page PRIVATE
  -sENVIRONMENT=worker -lworkerfs.js -sEXPORTED_FUNCTIONS=_ask,_malloc,_free
  -sEXPORTED_RUNTIME_METHODS=FS,WORKERFS,stringToNewUTF8,UTF8ToString)
target_link_options(engine_node PRIVATE
  -sENVIRONMENT=node -sNODERAWFS -sEXPORTED_FUNCTIONS=_main,_ask,_malloc,_free
  -sEXPORTED_RUNTIME_METHODS=callMain,ENV,stringToNewUTF8,UTF8ToString)
