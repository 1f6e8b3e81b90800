using System.Reflection.Emit;

namespace SortingBuffer.Tests.Course;

/// <summary>A test of a student's answer. It is skipped while the answer does nothing but throw.</summary>
public sealed class ExerciseAttribute : FactAttribute
{
    public ExerciseAttribute(Type answers, string method)
    {
        Answers = answers;
        Method = method;

        // A stub is two instructions: make an exception, with a token of four bytes, and throw it.
        var body = answers.GetMethod(method).GetMethodBody().GetILAsByteArray();
        if (body is [var first, _, _, _, _, var last] && first == OpCodes.Newobj.Value && last == OpCodes.Throw.Value)
        {
            Skip = $"Fill in {method} in Tests/CSharp/Course/Exercises/{answers.Name}.cs.";
        }
    }

    public Type Answers { get; }

    public string Method { get; }
}
