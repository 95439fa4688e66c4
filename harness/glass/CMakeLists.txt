target_sources(sg_core PRIVATE blocks.c digits.c font.c glass.c grid.c labels.c lcd.c panel.c
                               readout.c rules.c settings.c table.c terminal.c)
