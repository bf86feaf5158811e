#version 120
#extension GL_ARB_texture_rectangle : enable
#pragma optimize(on)
#define JOIN(a, b) a ## b
#define TWICE(x) ((x) + \
                  (x))
#if defined(GL_ES) || (__VERSION__ >> 1) % 7 == -~2
#error not here
#elif !defined TWICE
#else
#line 40 2
uniform sampler2DRect JOIN(pic, ture); /* a comment */
#endif
#undef JOIN
void main() { gl_FragColor = texture2DRect(picture, vec2(TWICE(TWICE(.5e1f)), __LINE__ + 0x1F - 07)); }
