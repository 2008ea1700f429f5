// This replaces 1.5 MB of the theme's script. Its style sheet draws the same icons from a font.
