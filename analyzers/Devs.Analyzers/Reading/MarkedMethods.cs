namespace Devs.Analyzers.Reading;

/// <summary>Checks that apply to every method which an attribute tells generated code to call.</summary>
internal static class MarkedMethods
{
    /// <summary>Whether generated code can call the method. If it cannot, this reports why.</summary>
    /// <param name="context">The model.</param>
    /// <param name="method">The method.</param>
    /// <param name="attribute">The attribute that marks it.</param>
    /// <param name="parametersFit">Whether its parameters have one of the allowed forms.</param>
    /// <param name="allowedForms">Those forms, for the message.</param>
    /// <param name="suggestedParameters">The parameters that the code fix writes.</param>
    public static bool CheckSignature(
        ReadContext context,
        IMethodSymbol method,
        DevsAttribute attribute,
        bool parametersFit,
        string allowedForms,
        string suggestedParameters = ""
    )
    {
        var isPlainMethod = method is { IsStatic: false, Arity: 0, MethodKind: MethodKind.Ordinary, ReturnsVoid: true };
        if (parametersFit && isPlainMethod)
            return true;

        var newParameters = parametersFit ? null : suggestedParameters;
        context.Report(
            Descriptors.WrongSignature,
            method.Place(),
            $"[{attribute.Name}] method '{method.Name}' must be a non-static, non-generic method "
                + $"that returns void and takes {allowedForms}",
            new CodeFixProperties(CodeFixKind.FixSignature).With("parameters", newParameters)
        );
        return false;
    }

    /// <summary>Whether the method overrides one that has the attribute, and is therefore called already.</summary>
    public static bool OverridesMarkedMethod(IMethodSymbol method, DevsAttribute attribute)
    {
        for (var overridden = method.OverriddenMethod; overridden is not null; overridden = overridden.OverriddenMethod)
        {
            if (overridden.GetAttributes().Any(data => data.AttributeClass.IsSameAs(attribute.Class)))
                return true;
        }

        return false;
    }
}
