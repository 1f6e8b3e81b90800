using System.Reflection;
using System.Text.RegularExpressions;
using Mono.Cecil;
using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course;

/// <summary>Holds the pages, the stubs and the solutions together.</summary>
public partial class CourseTests
{
    private static readonly MethodInfo[] Answers = [.. TestsOf(typeof(MyAnswers))];

    [Fact]
    public void Only_a_stub_is_skipped()
    {
        Assert.NotNull(new ExerciseAttribute(typeof(Specimen), nameof(Specimen.Stub)).Skip);
        Assert.Null(new ExerciseAttribute(typeof(Specimen), nameof(Specimen.Answer)).Skip);
        Assert.Null(new ExerciseAttribute(typeof(Specimen), nameof(Specimen.HalfDone)).Skip);
    }

    [Theory]
    [InlineData(typeof(SolutionTests))]
    [InlineData(typeof(WrongAnswerTests))]
    public void Every_exercise_is_tried_with_a_solution_and_a_wrong_answer(Type tests) =>
        Assert.Equal(Answers.Select(test => test.Name).Order(), TestsOf(tests).Select(test => test.Name).Order());

    [Fact]
    public void The_pages_set_just_the_exercises_that_have_stubs()
    {
        var onPages =
            from page in Directory.GetFiles(Path.Combine(Repository.Root, "docs", "paper"), "*.md")
            from exercise in ExerciseLine().Matches(File.ReadAllText(page))
            let name = Path.GetFileNameWithoutExtension(page).Replace("-", "")
            select $"{name}_{exercise.Groups[1]} {exercise.Groups[2]}";
        var stubs =
            from test in Answers
            select $"{test.Name.ToLowerInvariant()} {test.GetCustomAttribute<ExerciseAttribute>().Method}";
        Assert.Equal(stubs.Order(), onPages.Order());
    }

    /// <summary>The tests can see the library's internals, so the compiler does not see to this.</summary>
    [Fact]
    public void Stubs_and_solutions_call_only_the_public_API()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(
            typeof(MyAnswers).Assembly.Location,
            new() { AssemblyResolver = resolver }
        );
        var course = module
            .Types.Where(type => type.Namespace.Split('.') is [.., "Course", "Exercises" or "Solutions"])
            .ToList();
        Assert.NotEmpty(course);
        Assert.Empty(course.SelectMany(HiddenCalls));

        var specimens = module.GetType(typeof(CourseTests).FullName).NestedTypes;
        Assert.Contains("Lemmas", HiddenCalls(specimens.Single(type => type.Name == nameof(Specimen))));
    }

    private static IEnumerable<MethodInfo> TestsOf(Type type) =>
        type.GetMethods().Where(method => method.IsDefined(typeof(FactAttribute)));

    private static IEnumerable<string> HiddenCalls(TypeDefinition type)
    {
        var own =
            from method in type.Methods
            where method.HasBody
            from callee in method.Body.Instructions.Select(step => step.Operand).OfType<MethodReference>()
            where callee.DeclaringType.Scope is AssemblyNameReference
            where callee.DeclaringType.FullName.StartsWith("SortingBuffer.", StringComparison.Ordinal)
            let target = callee.Resolve()
            where !target.IsPublic || !IsVisible(target.DeclaringType)
            select target.Name;
        return own.Concat(type.NestedTypes.SelectMany(HiddenCalls));
    }

    private static bool IsVisible(TypeDefinition type) =>
        type.IsPublic || (type.IsNestedPublic && IsVisible(type.DeclaringType));

    [GeneratedRegex(@"^(\d)\. \*\*`(\w+)`", RegexOptions.Multiline)]
    private static partial Regex ExerciseLine();

    private static class Specimen
    {
        public static int Stub() => throw new NotImplementedException();

        public static int Answer() => 1000;

        public static int HalfDone(int n) => n == 0 ? 0 : throw new NotImplementedException();

        public static ThreePartitionLemmas Peek(ThreePartition reduction, Schedule schedule) =>
            reduction.Lemmas(schedule);
    }
}
