using System.ComponentModel;
using System.Reflection;

namespace SortingBuffer.Tests.Support;

/// <summary>The public types and members that are hidden from completion.</summary>
internal static class HiddenApi
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    /// <summary>Every public type and member of an assembly.</summary>
    public static IEnumerable<MemberInfo> Surface(Assembly assembly) =>
        assembly.GetExportedTypes().SelectMany(type => type.GetMembers(Declared).Prepend(type)).Distinct();

    public static IEnumerable<MemberInfo> Of(Assembly assembly) => Surface(assembly).Where(IsHidden);

    public static bool IsHidden(MemberInfo member) =>
        member.GetCustomAttribute<EditorBrowsableAttribute>()?.State == EditorBrowsableState.Never;

    /// <summary>A name that tells overloads apart.</summary>
    public static string Signature(MemberInfo member) =>
        member is MethodBase method
            ? $"{NameOf(member)}({string.Join(", ", method.GetParameters().Select(one => Bare(one.ParameterType)))})"
            : NameOf(member);

    /// <summary>A type's name, or a member's with that of its type.</summary>
    public static string NameOf(MemberInfo member) =>
        member is Type type ? Bare(type) : $"{Bare(member.DeclaringType)}.{member.Name.TrimStart('.')}";

    private static string Bare(Type type) => type.Name.Split('`')[0];
}
