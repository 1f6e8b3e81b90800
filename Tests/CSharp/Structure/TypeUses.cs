using Mono.Cecil;

namespace SortingBuffer.Tests.Structure;

/// <summary>The types that a type's compiled form mentions. A constant leaves no trace: its value is copied.</summary>
internal static class TypeUses
{
    /// <summary>Only outermost types of the same assembly. A nested type counts as the one that holds it.</summary>
    public static IEnumerable<TypeDefinition> Of(TypeDefinition type) =>
        Mentions(type).SelectMany(Parts).OfType<TypeDefinition>().Select(Outermost).Distinct();

    private static TypeDefinition Outermost(TypeDefinition type) =>
        type.IsNested ? Outermost(type.DeclaringType) : type;

    // Lambdas, iterators and async methods compile to nested types, and properties and events to methods.
    private static IEnumerable<object> Mentions(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. Constraints(type),
            .. type.CustomAttributes,
            .. type.Properties.SelectMany(property => property.CustomAttributes),
            .. type.Fields,
            .. type.Fields.SelectMany(field => field.CustomAttributes),
            .. type.Methods.SelectMany(Mentions),
            .. type.NestedTypes.SelectMany(Mentions),
        ];

    private static IEnumerable<object> Mentions(MethodDefinition method)
    {
        List<object> mentions = [method, .. Constraints(method), .. method.CustomAttributes];
        if (method.HasBody)
        {
            mentions.AddRange(method.Body.Variables.Select(variable => variable.VariableType));
            mentions.AddRange(method.Body.ExceptionHandlers.Select(handler => handler.CatchType));
            mentions.AddRange(method.Body.Instructions.Select(instruction => instruction.Operand));
        }

        return mentions;
    }

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider owner) =>
        owner.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(bound => bound.ConstraintType);

    /// <summary>The plain types in a mention: a call of List&lt;Solution&gt;.Add has List and Solution.</summary>
    private static IEnumerable<TypeReference> Parts(object mention) =>
        mention switch
        {
            GenericInstanceType generic => PartsOfAll([generic.ElementType, .. generic.GenericArguments]),
            TypeSpecification arrayOrReference => Parts(arrayOrReference.ElementType),
            TypeReference plain => [plain],
            GenericInstanceMethod generic => PartsOfAll([generic.ElementMethod, .. generic.GenericArguments]),
            MethodReference method => PartsOfAll([method.DeclaringType, method.ReturnType, .. method.Parameters]),
            ParameterDefinition parameter => Parts(parameter.ParameterType),
            FieldReference field => PartsOfAll([field.DeclaringType, field.FieldType]),
            CustomAttribute attribute => Parts(attribute.Constructor),
            _ => [],
        };

    private static IEnumerable<TypeReference> PartsOfAll(IEnumerable<object> mentions) => mentions.SelectMany(Parts);
}
