/* A library named libOSMesa.so, with nothing of its own, that needs our libOSMesa.so.8. PyOpenGL
 * asks for the first name, which on disk may be a link to Mesa's. The loader looks among the names
 * of the libraries that it has before it looks there, and a search of this one goes on into ours.
 */

/* ISO C wants a declaration in every file. */
typedef int osmesa_alias;
