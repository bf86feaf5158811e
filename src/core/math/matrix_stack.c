#include <rastrum/math.h>

void rst_matrix_stack_init(rst_matrix_stack *stack)
{
    stack->top = rst_mat4_identity();
    stack->depth = 0;
}

void rst_matrix_stack_multiply(rst_matrix_stack *stack, rst_mat4 m)
{
    stack->top = rst_mat4_multiply(stack->top, m);
}

bool rst_matrix_stack_push(rst_matrix_stack *stack)
{
    if (stack->depth == RST_MATRIX_STACK_DEPTH)
        return false;
    stack->saved[stack->depth++] = stack->top;
    return true;
}

bool rst_matrix_stack_pop(rst_matrix_stack *stack)
{
    if (stack->depth == 0)
        return false;
    stack->top = stack->saved[--stack->depth];
    return true;
}
