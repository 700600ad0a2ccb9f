global using System.Collections.Immutable;
global using Devs.Analyzers.Declarations;
global using Devs.Analyzers.Description;
global using Devs.Analyzers.Diagnostics;
global using Microsoft.CodeAnalysis;
global using Microsoft.CodeAnalysis.CSharp;
global using Microsoft.CodeAnalysis.CSharp.Syntax;
