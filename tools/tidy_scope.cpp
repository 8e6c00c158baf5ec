// A plug-in for clang-tidy 14, which runs each check over all system headers and then drops what it finds
// there. This has it walk our own declarations alone.
#include <clang/AST/ASTConsumer.h>
#include <clang/AST/ASTContext.h>
#include <clang/AST/DeclCXX.h>
#include <clang/Frontend/FrontendPluginRegistry.h>

namespace {

/// bugprone-forward-declaration-namespace compares such a declaration with the classes of all headers.
bool declares_unused_class(const clang::Decl* declaration) {
  if (const auto* space = llvm::dyn_cast<clang::NamespaceDecl>(declaration))
    return llvm::any_of(space->decls(), declares_unused_class);
  const auto* record = llvm::dyn_cast<clang::CXXRecordDecl>(declaration);
  return record != nullptr && !record->hasDefinition() && !record->isReferenced();
}

class OwnScope : public clang::ASTConsumer {
  void HandleTranslationUnit(clang::ASTContext& context) override {
    std::vector<clang::Decl*> own;
    for (clang::Decl* declaration : context.getTranslationUnitDecl()->decls()) {
      if (!declaration->isImplicit() &&
          !context.getSourceManager().isInSystemHeader(declaration->getLocation()))
        own.push_back(declaration);
    }
    if (llvm::none_of(own, declares_unused_class)) context.setTraversalScope(own);
  }
};

class NarrowScope : public clang::PluginASTAction {
  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance&, llvm::StringRef) override {
    return std::make_unique<OwnScope>();
  }
  bool ParseArgs(const clang::CompilerInstance&, const std::vector<std::string>&) override { return true; }
  ActionType getActionType() override { return AddBeforeMainAction; }
};

const clang::FrontendPluginRegistry::Add<NarrowScope> kPlugin("own-scope", "Skips system headers");

}  // namespace
