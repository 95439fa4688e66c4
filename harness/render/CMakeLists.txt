add_library(sg_render STATIC artwork.c clones.c digit.c picture.c png.c scene.c stencil.c ties.c)
target_link_libraries(sg_render PUBLIC sg_core PkgConfig::SEGSIM_PICTURES_DEPS)
