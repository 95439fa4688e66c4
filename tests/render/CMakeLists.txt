segsim_test(picture test_glass_bench sg_render)
