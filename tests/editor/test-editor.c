/* The tests of the canvas. None needs a display. */
#include "tests/editor/canvas.h"

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_command_tests();
    add_drawing_tests();
    add_hit_testing_tests();
    add_keyboard_tests();
    add_link_shaping_tests();
    add_linking_tests();
    add_placing_tests();
    add_minimap_tests();
    add_printout_tests();
    add_routing_tests();
    add_spatial_index_tests();
    add_tool_tests();
    add_viewport_tests();
    return g_test_run();
}
